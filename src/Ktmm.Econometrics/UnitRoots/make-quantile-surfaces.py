"""Writes QuantileSurfaces.cs: quantiles of unit-root statistics as polynomials in 1/n.

Tau and the cointegrating Durbin-Watson statistic are simulated from Gaussian random walks. Eta is a ratio of quadratic
forms, so its distribution is exact, by Imhof (1961). Needs numpy and scipy, and takes about five minutes.
"""
from pathlib import Path

import numpy as np
from numpy.polynomial.polynomial import polyfit
from scipy.optimize import brentq

# MacKinnon (2010) prints the 1%, 5% and 10% points of tau, so they are left out here.
TAU_PROBABILITIES = [0.001, 0.025, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.975, 0.999]
TAU_SIZES = np.array([10, 13, 16, 20, 25, 33, 50, 90, 300])  # observations in the test regression
VARIABLES, BATCH, BATCHES = 12, 500, 800
FEWEST_SPARE = 7  # a size with fewer observations than this beyond the variables is left out of their fit
ETA_PROBABILITIES = [0.0001, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999, 0.9999]
ETA_SIZES = np.array([8, 9, 10, 12, 15, 20, 25, 35, 50, 100, 200, 500])
TERMS = ["No deterministic term", "Constant", "Trend"]


def dot(left, right):
    return np.einsum("...t,...t", left, right)


def detrend(rows, terms):
    basis = np.linalg.qr(np.vander(np.arange(rows.shape[-1], dtype=float), terms))[0]
    flat = rows.reshape(-1, rows.shape[-1])
    return (flat - (flat @ basis) @ basis.T).reshape(rows.shape)


def tau(level, change, freedom):
    cross = dot(level, change)
    return cross / np.sqrt((dot(level, level) * dot(change, change) - cross**2) / freedom)


def statistics(walks, terms):
    """Tau and Durbin-Watson, each with a column for every number of variables from 1."""
    size, first = walks.shape[-1] - 1, walks[:, :1]
    result = np.full((2, *walks.shape[:2]), np.nan, dtype=np.float32)
    if terms == 0:
        result[0, :, :1] = tau(first[..., :-1], np.diff(first), size - 1)
        return result
    # Column j of Q is the residual of walk j on the walks before it, scaled to unit length.
    residuals = np.linalg.qr(detrend(walks[:, :size - FEWEST_SPARE], terms).swapaxes(1, 2))[0].swapaxes(1, 2)
    changes = np.diff(residuals)
    result[:, :, :residuals.shape[1]] = tau(residuals[..., :-1], changes, size - 1), dot(changes, changes)
    result[0, :, :1] = tau(detrend(first[..., :-1], terms), detrend(np.diff(first), terms), size - 1 - terms)
    return result


def simulate(size, random):
    batches = [[], [], []]
    for _ in range(BATCHES):
        walks = random.standard_normal((BATCH, VARIABLES, size + 1))
        walks[..., 0] = 0
        for terms, batch in enumerate(batches):
            batch.append(statistics(walks.cumsum(axis=-1), terms))
    draws = [np.concatenate(batch, axis=1) for batch in batches]
    return [np.vstack([np.quantile(taus, TAU_PROBABILITIES, axis=0), np.quantile(durbin, 0.95, axis=0)]) for taus, durbin in draws]


def eta_quantiles(size, terms):
    sums = detrend(np.tril(np.ones((size, size))), terms)
    roots = np.linalg.eigvalsh(sums.T @ sums)[terms:] / size
    step = 0.02
    grid = np.exp(np.arange(-28, 22, step))[:, None]

    def below(eta):
        scaled = grid * (roots - eta)
        return 0.5 - step / np.pi * np.sum(np.sin(np.arctan(scaled).sum(1) / 2) * np.exp(-np.log1p(scaled**2).sum(1) / 4))

    return [brentq(lambda eta: below(eta) - p, roots[0], min(roots[-1], 3), xtol=1e-8) for p in ETA_PROBABILITIES]


def block(label, surfaces, per_line, digits):
    cells = [" ".join(f"{value:.{places}f}," for value, places in zip(surface, digits)) for surface in surfaces]
    return [f"// {label}"] + [" ".join(cells[start:start + per_line]) for start in range(0, len(cells), per_line)]


def member(summary, name, lines):
    body = "".join(f"        {line}\n" for line in lines)
    return f"\n    /// <summary>{summary}</summary>\n    public static ReadOnlySpan<double> {name} =>\n    [\n{body}    ];\n"


eta_lines, tau_lines, durbin_lines = [], [], []
for terms in (1, 2):
    logs = np.log([eta_quantiles(size, terms) for size in ETA_SIZES])
    eta_lines += block(TERMS[terms], polyfit(1 / ETA_SIZES, logs, 3).T, 3, (5, 4, 3, 2))

random = np.random.default_rng(1992)
quantiles = np.array([simulate(size, random) for size in TAU_SIZES])
for terms, label in enumerate(TERMS):
    durbin = []
    for variables in range(1, (VARIABLES if terms else 1) + 1):
        kept = TAU_SIZES - FEWEST_SPARE >= variables
        sizes, points = TAU_SIZES[kept], quantiles[kept, terms, :, variables - 1]
        tau_lines += block(f"{label}, N = {variables}", polyfit(1 / sizes, points[:, :-1], 2).T, 5, (4, 3, 2))
        if variables > 1:
            durbin.append(polyfit(1 / (sizes + 1), 1 / (points[:, -1] * (sizes + 1)), 2))
    if durbin:
        durbin_lines += block(f"{label}, N = 2 to {VARIABLES}", durbin, 4, (6, 5, 4))

Path(__file__).with_name("QuantileSurfaces.cs").write_text(
    "namespace Ktmm.Econometrics.UnitRoots;\n\n"
    f"/// <summary>Written by make-quantile-surfaces.py; simulations have {BATCH * BATCHES:,} replications at each of {len(TAU_SIZES)} sizes.</summary>\n"
    "internal static class QuantileSurfaces\n{\n"
    f"    public static ReadOnlySpan<double> TauProbabilities => {TAU_PROBABILITIES};\n\n"
    f"    public static ReadOnlySpan<double> EtaProbabilities => {ETA_PROBABILITIES};\n"
    + member("The Dickey-Fuller t statistic among N variables: for each probability, the terms in 1, 1/n and 1/n^2.", "Tau", tau_lines)
    + member("The logarithm of the KPSS statistic: for each probability, the terms in 1 to 1/n^3.", "LogEta", eta_lines)
    + member("1/(n d), for the upper 5% point d of a static regression's Durbin-Watson statistic: the terms in 1, 1/n and 1/n^2.", "DurbinWatson", durbin_lines)
    + "}\n")

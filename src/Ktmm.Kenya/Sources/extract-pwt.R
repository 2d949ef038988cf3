# Writes pwt91.csv, the extract that Ktmm.Kenya embeds. Run it in this folder: Rscript extract-pwt.R
# It needs the R package pwt9 (Debian: r-cran-pwt9).
table <- subset(pwt9::pwt9.1, year >= 1960)
country <- function(code) table[table$isocode == code, ]

shares <- paste0("csh_", c("c", "g", "i", "x", "m"))
prices <- paste0("pl_", c("gdpo", "c", "g", "i", "x", "m"))
extract <- country("KEN")[c("year", "rgdpna", "rconna", "rdana", "cgdpo", "xr", "emp", "labsh", shares, prices)]
for (code in c("GBR", "DEU", "NLD", "USA")) extract[paste0(code, "_rgdpna")] <- country(code)$rgdpna
extract$USA_cgdpo <- country("USA")$cgdpo
extract$USA_pl_gdpo <- country("USA")$pl_gdpo

writeLines(c(
  "# Penn World Table 9.1, by Feenstra, Inklaar and Timmer (2015). Licence: CC BY 4.0.",
  "# An extract rounded to seven digits: Kenya, and four partners under their ISO codes.",
  paste(names(extract), collapse = ","),
  do.call(paste, c(signif(extract, 7), sep = ","))
), "pwt91.csv")

"""Springs of a standard coil: ГОСТ 13765-86, and annex Г of СТ ЦКБА 044-2010."""

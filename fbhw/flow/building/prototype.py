from fbhw.evaluation.prototype import import_prototype as import_prototype  # SHIM

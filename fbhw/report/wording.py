from fbhw.report.text.wording import figure_text as figure_text  # SHIM

sources += files(
  'json.c',
  'output_file.c',
  'text.c',
  'formula.c',
)

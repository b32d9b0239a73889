sources += files(
  'json.c',
  'output_file.c',
  'text.c',
  'formula.c',
  'shapes_json.c',
  'shapes_text.c',
)

cli_sources += files(
  'check.c',
  'load_model.c',
  'main.c',
  'model_run.c',
  'solve.c',
  'commands.c',
  'help.c',
  'messages.c',
  'option_table.c',
  'options.c',
  'outputs.c',
  'shapes.c',
)

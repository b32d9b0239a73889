cli_sources += files(
  'main.c',
  'commands.c',
  'help.c',
  'messages.c',
  'option_table.c',
  'options.c',
  'outputs.c',
  'shapes.c',
)

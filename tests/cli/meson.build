tests += [
  'cli/test_shapes',
]

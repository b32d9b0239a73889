tests += [
  'analysis/test_series',
]

tests += [
  'io/test_formula',
]

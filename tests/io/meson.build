tests += [
  'io/test_formula',
  'io/test_text',
]

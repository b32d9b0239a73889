tests += [
  'base/test_error',
  'base/test_quadrature',
]

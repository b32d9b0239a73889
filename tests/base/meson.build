tests += [
  'base/test_quadrature',
]

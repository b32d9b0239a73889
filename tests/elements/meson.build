tests += [
  'elements/exact/test_families',
  'elements/exact/test_requirements',
]

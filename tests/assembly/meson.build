tests += [
  'assembly/test_loads',
  'assembly/test_supports',
]

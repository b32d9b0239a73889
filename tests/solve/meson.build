tests += [
  'solve/test_round_off',
]

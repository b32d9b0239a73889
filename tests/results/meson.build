tests += [
  'results/test_results',
]

hermitian: true
coefficients:
  - offset: [0, 0]
    block: [[4]]
  - { offset: [1, 0], block: [[-1]] }
  - { offset: [0, 1], block: -1 }

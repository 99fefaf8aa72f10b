# The paper's three methods on 60,000 uniform random tables. With a surplus the dummy policy alone
# can turn the ranking, so KCM and VAM also run under each other's.
name: random
seed: 1
methods: [kcm, vam, mdm, kcm@zero, vam@last]
suites:
  - name: balanced
    generate:
      family: uniform
      size: [5x5, 10x10, 20x20, 30x30, 50x50, 100x100]
      replicates: 5000
  - name: surplus
    generate:
      family: uniform
      size: [5x5, 10x10, 20x20, 30x30, 50x50, 100x100]
      imbalance: 1.5
      replicates: 5000

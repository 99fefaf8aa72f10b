# Finds a greedy rule for each of the survey's four designs, and one for all of them. The race sees
# tables of up to 20x20. The winners are then tested on the survey's sizes, on larger tables and on grids.
name: discover
seed: 2
search: 4000
methods: [rule(*)@best, marginal@best, vam@best, asm@best, jhm@best, tocm-mt@best, russell@best]
suites:
  - name: train-balanced
    role: train
    generate: &small {size: [10x10, 10x20, 20x20], cost_max: [10, 100, 1000], replicates: 60}
  - name: train-surplus
    role: train
    generate: {<<: *small, imbalance: [1.1, 2], replicates: 30}
  - name: train-shortage
    role: train
    generate: {<<: *small, imbalance: [0.5, 0.9], replicates: 30}
  - name: train-euclidean
    role: train
    generate: {family: euclidean, size: [10x10, 10x20, 20x20], clusters: [0, 3, 10], replicates: 60}
  - name: balanced
    generate: &survey {size: &sizes [5x5, 10x10, 20x20, 50x50, 100x100, 10x50], cost_max: [10, 100, 1000], replicates: 20}
  - name: surplus
    generate: {<<: *survey, imbalance: [1.1, 2], replicates: 10}
  - name: shortage
    generate: {<<: *survey, imbalance: [0.5, 0.9], replicates: 10}
  - name: euclidean
    generate: {family: euclidean, size: *sizes, clusters: [0, 3, 10], replicates: 20}
  - name: larger
    generate:
      - {size: 200x200, replicates: 10}
      - {family: euclidean, size: 200x200, replicates: 10}
  - name: grid
    generate: {family: grid, side: [4, 8], replicates: 30}

methods: [kcm, vam]
shuffles: 2
suites:
  - {name: read, files: instances.jsonl, published_arpd: {vam: 0}}
  - {name: made, generate: {size: 4x5, imbalance: 1.5, replicates: 3}}

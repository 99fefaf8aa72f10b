# The examples of the Key Cell Method paper (Kaur, Rakshit and Singh), and 40 from three other
# papers, each beside its printed results. docs/methods.md says why not all of them agree.
name: paper
methods: [kcm, vam, mdm]
suites:
  - name: kcm-literature
    files: [../data/kcm-literature.jsonl]
    published_arpd: {kcm: 0.50, vam: 4.82, mdm: 6.37}
  - name: kcm-random
    files: [../data/kcm-random.jsonl]
    published_arpd: {kcm: 0.20, vam: 6.28, mdm: 8.21}
  - name: literature
    files: [../data/literature.jsonl]

// Times LEMON's NetworkSimplex::run() on the instances of a file that ExternalPeer wrote.
// Prints the mean nanoseconds for an instance, and then each optimum.
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <memory>
#include <vector>

using Graph = lemon::StaticDigraph;
using Simplex = lemon::NetworkSimplex<Graph, int64_t, int64_t>;
using Clock = std::chrono::steady_clock;

static int64_t next(std::istream& in) {
  int64_t value = 0;
  in.read(reinterpret_cast<char*>(&value), sizeof value);
  return value;
}

struct Instance {
  Graph graph;
  std::unique_ptr<Simplex> simplex;

  explicit Instance(std::istream& in) {
    const int m = next(in), n = next(in);
    std::vector<std::pair<int, int>> arcs;
    for (int i = 0; i < m; i++)
      for (int j = 0; j < n; j++) arcs.emplace_back(i, m + j);
    graph.build(m + n, arcs.begin(), arcs.end());
    Graph::NodeMap<int64_t> supply(graph);
    Graph::ArcMap<int64_t> cost(graph);
    for (int k = 0; k < m + n; k++) supply[graph.node(k)] = k < m ? next(in) : -next(in);
    for (int k = 0; k < m * n; k++) cost[graph.arc(k)] = next(in);
    simplex = std::make_unique<Simplex>(graph);
    simplex->supplyMap(supply).costMap(cost);
  }
};

int main(int, char** argv) {
  std::ifstream in(argv[1], std::ios::binary);
  std::vector<std::unique_ptr<Instance>> instances(next(in));
  for (auto& instance : instances) instance = std::make_unique<Instance>(in);
  for (auto& instance : instances) instance->simplex->run();
  long runs = 0;
  const auto start = Clock::now();
  while (Clock::now() - start < std::chrono::seconds(2)) {
    for (auto& instance : instances) runs += instance->simplex->run() == Simplex::OPTIMAL;
  }
  std::cout << std::chrono::duration<double, std::nano>(Clock::now() - start).count() / runs << "\n";
  for (auto& instance : instances) std::cout << instance->simplex->totalCost() << "\n";
}

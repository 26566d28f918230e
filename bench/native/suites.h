#pragma once

/// Each of these registers its benchmarks.
namespace relate::bench {

void addFloorWrites();
void addFloorReads();
void addAggregates();
void addRoles();
void addTrees();
void addGrowth();
void addConnections();
void addMemory();
void addUnindexed();

}  // namespace relate::bench

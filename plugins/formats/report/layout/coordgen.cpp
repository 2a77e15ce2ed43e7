// Molecule coordinates from coordgen, behind a C function.
#include <coordgen/sketcherMinimizer.h>
#include <memory>
#include <vector>

#include "layout.h"

namespace {

constexpr double COORDGEN_BOND_LENGTH = 50;
// The search for a pose without clashes grows steeply with the molecule.
constexpr uint32_t LARGEST_POLISHED_MOLECULE = 40;

void place_atoms(const lode_graph &graph, layout_point *points) {
    auto molecule = std::make_unique<sketcherMinimizerMolecule>();
    std::vector<sketcherMinimizerAtom *> atoms(graph.vertex_count);
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        atoms[v] = molecule->addNewAtom();
        atoms[v]->setAtomicNumber(static_cast<int>(graph.labels[v]));
    }
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        const lode_edge &edge = graph.edges[e];
        molecule->addNewBond(atoms[edge.from], atoms[edge.to])
            ->setBondOrder(static_cast<int>(edge.label));
    }
    sketcherMinimizer minimizer(graph.vertex_count > LARGEST_POLISHED_MOLECULE
                                    ? SKETCHER_QUICK_PRECISION
                                    : SKETCHER_STANDARD_PRECISION);
    minimizer.initialize(molecule.release()); // the minimizer owns it from here on
    minimizer.runGenerateCoordinates();
    const double scale = static_cast<double>(BOND_LENGTH) / COORDGEN_BOND_LENGTH;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        const sketcherMinimizerPointF &at = atoms[v]->getCoordinates();
        points[v] = {scale * at.x(), -scale * at.y()}; // y points down in a drawing
    }
}

} // namespace

bool lode_layout(const lode_graph *graph, layout_point *points) {
    try {
        place_atoms(*graph, points);
        return true;
    } catch (...) {
        return false;
    }
}

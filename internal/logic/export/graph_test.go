package export

import (
	"encoding/xml"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/drawing"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func TestPicturesHaveEveryEdgeAndNoStateOnAnother(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		automata := automaton.NewCache()
		f := formulatest.Generator{T: t, Store: automata.Store, Slots: 3}.Dynamic(3)
		circuit, err := automata.Alternating(f)
		require.NoError(t, err)
		if circuit.LooksBack() {
			t.Skip()
		}
		build := formulatest.Pick(t, automaton.Expand, automaton.Nondeterministic)
		a, err := build(t.Context(), automata.Store, circuit, automaton.Budget{States: 1000, Nodes: 100_000})
		require.NoError(t, err)
		graphs, err := Graphs(t.Context(), []Instance{{Store: automata.Store, Formula: f, Atoms: []string{"a", "b", "c"}, Automaton: a}}, drawing.MaxEdges)
		require.NoError(t, err)
		svg := drawing.SVG(graphs)
		require.NotContains(t, svg, "NaN")

		var picture struct {
			Arrows  []struct{} `xml:"g>g>path"`
			Circles []struct {
				X float64 `xml:"cx,attr"`
				Y float64 `xml:"cy,attr"`
				R float64 `xml:"r,attr"`
			} `xml:"g>circle"`
		}
		require.NoError(t, xml.Unmarshal([]byte(svg), &picture))
		require.Len(t, picture.Arrows, len(graphs[0].Edges))
		centres := map[[2]float64]bool{}
		for _, p := range picture.Circles {
			centres[[2]float64{p.X, p.Y}] = true
			for _, q := range picture.Circles {
				distance := math.Hypot(p.X-q.X, p.Y-q.Y)
				require.True(t, distance == 0 || distance > p.R+q.R)
			}
		}
		require.Len(t, centres, len(a.States))
	})
}

func TestAPictureNamesWhatIsLongAndLeavesTheSinkOut(t *testing.T) {
	s := formula.NewStore()
	either := func(slot int) formula.ID { return s.Binary(formula.OpOr, s.Atom(slot), s.Atom(slot+1)) }
	f := s.Binary(formula.OpAnd, either(0), either(2))
	graphs, err := Graphs(t.Context(), []Instance{dfaOf(t, s, f, "m1", "move(robot(1))", "move(robot(2))", "deliver(1)")}, drawing.MaxEdges)
	require.NoError(t, err)
	const guard = "(m1 ∨ m2) ∧ (m3 ∨ deliver)"
	require.Equal(t, []drawing.Graph{{
		Title: "(m1 | m2) & (m3 | deliver)",
		Nodes: []drawing.Node{{Shape: drawing.Circle, Label: "q0"}, {Shape: drawing.DoubleCircle, Label: "q2"}},
		Edges: []drawing.Edge{{From: 0, To: 1, Label: "#1", Guard: guard}, {From: 1, To: 1, Label: "true", Guard: "true"}},
		Legend: []string{
			"m2 = move(robot(1))", "m3 = move(robot(2))", "deliver = deliver(1)", "#1 = " + guard, "A letter without an arrow rejects the trace.",
		},
	}}, graphs)
}

package export

import (
	"encoding/xml"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/drawing"
	"github.com/delingo/delingo/internal/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func TestShortenedGuardsMeanTheSame(t *testing.T) {
	const slots = 4
	truthTable := func(guards []guard) (table [1 << slots]bool) {
		for letter := range table {
			table[letter] = slices.ContainsFunc(guards, func(g guard) bool {
				return !slices.ContainsFunc(g, func(c automaton.Condition) bool { return c.Holds != (letter>>c.Slot&1 == 1) })
			})
		}
		return table
	}
	rapid.Check(t, func(t *rapid.T) {
		guards := make([]guard, 1+formulatest.Below(t, 8))
		for i := range guards {
			for slot := range slots {
				if value := formulatest.Below(t, 3); value > 0 {
					guards[i] = append(guards[i], automaton.Condition{Slot: slot, Holds: value == 1})
				}
			}
		}
		before := truthTable(guards)
		require.Equal(t, before, truthTable(shortened(guards)))
	})
}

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
		graphs := Graphs([]Instance{{Store: automata.Store, Formula: f, Atoms: []string{"a", "b", "c"}, Automaton: a}})
		svg, err := drawing.SVG(graphs)
		require.NoError(t, err)
		require.NotContains(t, svg, "NaN")

		var picture struct {
			Arrows  []struct{} `xml:"g>path"`
			Circles []struct {
				X float64 `xml:"cx,attr"`
				Y float64 `xml:"cy,attr"`
				R float64 `xml:"r,attr"`
			} `xml:"g>circle"`
		}
		require.NoError(t, xml.Unmarshal([]byte(svg), &picture))
		require.Len(t, picture.Arrows, 1+len(graphs[0].Edges))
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

package derive

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func TestVerticesShareAComponentIfTheyReachEachOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const size = 8
		var g graph
		var edges []edge
		var reaches [size][size]bool
		for range formulatest.Below(t, 2*size) {
			e := edge{vertex(formulatest.Below(t, size)), vertex(formulatest.Below(t, size))}
			g.connect(e.from, e.to)
			edges, reaches[e.from][e.to] = append(edges, e), true
		}
		for via := range size {
			for from := range size {
				for to := range size {
					reaches[from][to] = reaches[from][to] || reaches[from][via] && reaches[via][to]
				}
			}
		}
		g.findComponents(edges)
		for v := range vertex(size) {
			for w := range v {
				require.Equal(t, reaches[v][w] && reaches[w][v], g.components[v] != 0 && g.components[v] == g.components[w], edges)
			}
		}
	})
}

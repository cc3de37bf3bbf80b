package invariant

import (
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// String returns the patterns of the values, such as "at(p,_) or in(p,_)".
func (v *Variable) String() string {
	var patterns []string
	for _, g := range v.groups {
		if g.listed {
			for _, f := range g.members {
				patterns = append(patterns, f.Symbol().String())
			}
			continue
		}
		count, fixed := g.predicate.Arity-1, g.owner[:]
		if g.inner != (clingo.Signature{}) {
			count += g.inner.Arity - 1
		}
		arguments := slices.Repeat([]string{"_"}, count)
		for i := range arguments {
			if g.places>>i&1 == 1 {
				arguments[i], fixed = fixed[0].String(), fixed[1:]
			}
		}
		if arity := g.inner.Arity; arity > 0 {
			arguments = slices.Replace(arguments, 0, arity, pattern(g.inner, arguments[:arity]))
		}
		patterns = append(patterns, pattern(g.predicate, arguments))
	}
	return strings.Join(patterns, " or ")
}

func pattern(function clingo.Signature, arguments []string) string {
	name, _, _ := strings.Cut(function.String(), "/")
	if len(arguments) == 0 {
		return name
	}
	return name + "(" + strings.Join(arguments, ",") + ")"
}

func (v *Variable) names(nodes []int) string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		if names[i] = "none"; node != None {
			names[i] = v.values[node].Symbol().String()
		}
	}
	return strings.Join(names, " ")
}

// Describe writes the variable with its edges, for people to read.
func (v *Variable) Describe(text *strings.Builder) {
	fmt.Fprintf(text, "variable %s: %d values, proved up to time %d\n", v, len(v.values)-1, len(v.Steps)-1)
	if len(v.Landmarks) > 0 {
		fmt.Fprintf(text, "  landmarks: %s\n", v.names(v.Landmarks))
	}
	for node, edges := range v.Edges {
		if len(edges) > 0 {
			fmt.Fprintf(text, "  %s -> %s\n", v.names([]int{node}), v.names(edges))
		}
	}
}

package drawing

import (
	"strings"
	"unicode"
)

// Shape is how a node looks.
type Shape int

// A Bare node is only its label.
const (
	Circle Shape = iota
	DoubleCircle
	Bare
)

// Node is a state or a branching point.
type Node struct {
	Shape Shape
	Label string
}

// Edge joins two nodes, given by their places.
type Edge struct {
	From, To int
	// Label may be a name from the legend. Guard says the same in full.
	Label, Guard string
}

// Graph has its initial node first. Every node can be reached from there.
type Graph struct {
	Title  string
	Nodes  []Node
	Edges  []Edge
	Legend []string
}

// Indent begins a line that goes on from the one before. Viewers drop plain spaces.
const Indent = "\u00a0\u00a0\u00a0"

// captionWidth is the number of characters in a line of the title or legend.
const captionWidth = 90

// wrapped breaks texts into lines, at spaces where there are any.
func wrapped(texts ...string) (lines []string) {
	for _, text := range texts {
		rest, indent := []rune(text), ""
		for len(rest) > captionWidth {
			end := captionWidth
			for end > 0 && rest[end] != ' ' {
				end--
			}
			if end < captionWidth/2 {
				end = captionWidth
			}
			lines, rest, indent = append(lines, indent+string(rest[:end])), rest[end:], Indent
		}
		lines = append(lines, indent+string(rest))
	}
	return lines
}

// printable replaces what neither XML nor a line of text can hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

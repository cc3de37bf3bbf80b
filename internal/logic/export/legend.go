package export

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/diagram"
)

// Lengths are in characters.
const (
	// maxAtom is the longest atom that a picture has in its labels.
	maxAtom = 8
	// maxGuard is the longest label on an edge. Each makes a whole column as wide as it is.
	maxGuard = 22
	// A picture with more than denseEdges has so many columns that its labels get only maxDenseGuard.
	denseEdges    = 40
	maxDenseGuard = 4
)

// legend gives short names to long atoms and guards.
type legend struct {
	instance Instance
	edges    *edges
	// names is indexed by slot.
	names  []string
	taken  map[string]bool
	labels map[diagram.Ref]string
	// atoms and guards explain the names.
	atoms, guards []string
}

func newLegend(i Instance, e *edges) *legend {
	l := &legend{instance: i, edges: e, taken: map[string]bool{}, labels: map[diagram.Ref]string{}}
	for slot := range i.Atoms {
		l.names, l.taken[i.name(slot)] = append(l.names, i.name(slot)), true
	}
	predicate := func(name string) string {
		name, _, _ = strings.Cut(name, "(")
		return name
	}
	uses, counts := map[string]int{}, map[rune]int{}
	for _, name := range l.names {
		uses[predicate(name)]++
	}
	for slot, name := range l.names {
		switch short := predicate(name); {
		case utf8.RuneCountInString(name) <= maxAtom:
			continue
		case uses[short] == 1 && len(short) <= maxAtom && !slices.Contains(reserved, short) && !l.taken[short]:
			l.names[slot], l.taken[short] = short, true
		default:
			initial := 'p'
			if at := strings.IndexFunc(name, unicode.IsLetter); at >= 0 {
				initial, _ = utf8.DecodeRuneInString(name[at:])
			}
			l.names[slot], counts[initial] = l.unused(string(initial), counts[initial])
		}
		l.atoms = append(l.atoms, l.names[slot]+" = "+name)
	}
	return l
}

// reserved has the words that labels use for themselves.
var reserved = []string{"", lastName, "true", "false", "any"}

// unused returns a name that no atom has, with a number greater than after.
func (l *legend) unused(stem string, after int) (name string, number int) {
	for number = after + 1; l.taken[fmt.Sprint(stem, number)]; {
		number++
	}
	name = fmt.Sprint(stem, number)
	l.taken[name] = true
	return name, number
}

func (l *legend) name(slot int) string {
	if slot == automaton.Last || slot == len(l.names) {
		return lastName
	}
	return l.names[slot]
}

func (l *legend) lines() []string { return slices.Concat(l.atoms, l.guards) }

func (l *legend) label(guard diagram.Ref, dense bool) string {
	label, ok := l.labels[guard]
	if ok {
		return label
	}
	label = l.text(guard)
	if full, length := label, utf8.RuneCountInString(label); length > maxGuard || dense && length > maxDenseGuard {
		label, _ = l.unused("#", len(l.guards))
		l.guards = append(l.guards, label+" = "+full)
	}
	l.labels[guard] = label
	return label
}

// text returns a guard in full.
func (l *legend) text(guard diagram.Ref) string {
	if l.instance.Automaton.Letters != nil {
		return l.letters(guard)
	}
	n := notation{
		never: "false", always: "true", not: "¬", and: " ∧ ", or: " ∨ ", limit: maxLabel,
		variable: func(line []byte, variable int) []byte { return append(line, l.name(variable)...) },
	}
	line := string(n.append(nil, l.edges.factor(guard)))
	if len(line) > maxLabel {
		return strings.ToValidUTF8(line[:maxLabel], "") + "..."
	}
	return line
}

// letters lists the letters that meet a guard as sets of atoms, or the others if those are fewer.
func (l *legend) letters(guard diagram.Ref) string {
	var sets [2][]string
	for _, letter := range l.instance.Automaton.Letters {
		var atoms []string
		for slot, holds := range letter {
			if holds {
				atoms = append(atoms, l.name(slot))
			}
		}
		meets := l.edges.Evaluate(guard, func(slot int) bool { return letter[slot] })
		sets[meets] = append(sets[meets], "{"+strings.Join(atoms, ",")+"}")
	}
	switch others, own := sets[0], sets[1]; {
	case len(others) == 0:
		return "any"
	case len(others)+1 < len(own):
		return "any but " + strings.Join(others, " ")
	default:
		return strings.Join(own, " ")
	}
}

package plantest

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/input/program"
)

// A statement has timed atoms such as at(r,X)^0 for now, open^-1 for a step ago and open^=3 for the time 3. NOW is the time.
type statement struct {
	when when
	text string
}

// when says at which time points a statement applies.
type when int

const (
	once     when = iota // it has no time, or gives its own
	static               // facts, which telingo must have at each time point
	atStart              // time 0
	eachStep             // from time 1 on
	always
	atEnd
)

var timedAtom = regexp.MustCompile(`(-?)([a-z]\w*)(?:\(([^()]*)\))?\^(=\w+|[+-]?\d)`)

// spelling is a way to write statements.
type spelling struct {
	kind program.Kind
	// timeAt is the place of the time among an atom's arguments, if it has that many.
	timeAt int
}

func (s spelling) write(statements []statement) string {
	var lines []string
	part := ""
	for _, each := range statements {
		header, now, guard := s.context(each.when)
		if header != part && s.kind != program.Fixed {
			lines, part = append(lines, "#program "+header+"."), header
		}
		text := timedAtom.ReplaceAllStringFunc(each.text, func(atom string) string { return s.atom(timedAtom.FindStringSubmatch(atom), now) })
		lines = append(lines, guarded(strings.ReplaceAll(text, "NOW", now), guard))
	}
	return strings.Join(lines, "\n") + "\n"
}

// context returns the part of a statement, the term for its time, and a literal to add to its body.
func (s spelling) context(w when) (part, now, guard string) {
	switch s.kind {
	case program.Telingo:
		return [...]string{"initial", "always", "initial", "dynamic", "always", "final"}[w], "__t", ""
	case program.Incmode:
		return [...]string{"base", "base", "base", "step(t)", "check(t)", "check(t)"}[w], [...]string{"0", "0", "0", "t", "t", "t"}[w],
			map[when]string{atEnd: "query(t)"}[w]
	}
	return "", [...]string{"0", "0", "0", "T", "T", "horizon"}[w], map[when]string{eachStep: "T = 1..horizon", always: "T = 0..horizon"}[w]
}

func (s spelling) atom(match []string, now string) string {
	sign, name, time := match[1], match[2], match[4]
	arguments := strings.FieldsFunc(match[3], func(r rune) bool { return r == ',' })
	offset, err := strconv.Atoi(time)
	switch {
	case s.kind == program.Telingo:
		return sign + function(strings.Repeat("'", max(-offset, 0))+name+strings.Repeat("'", max(offset, 0)), arguments)
	case err != nil:
		now = time[len("="):]
	case offset != 0:
		now += fmt.Sprintf("%+d", offset)
	}
	return sign + function(name, slices.Insert(arguments, min(s.timeAt, len(arguments)), now))
}

func function(name string, arguments []string) string {
	if len(arguments) == 0 {
		return name
	}
	return name + "(" + strings.Join(arguments, ",") + ")"
}

// guarded adds a literal to the body of a statement, which may end in brackets.
func guarded(text, guard string) string {
	if guard == "" {
		return text
	}
	end := strings.LastIndex(text, ".")
	switch {
	case strings.HasPrefix(text, "#external"):
		guard = " : " + guard
	case strings.Contains(text, ":-") || strings.HasPrefix(text, ":~") || strings.HasPrefix(text, "#show"):
		guard = "; " + guard
	default:
		guard = " :- " + guard
	}
	return text[:end] + guard + text[end:]
}

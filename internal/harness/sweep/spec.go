package sweep

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// spec is a spec file as written. docs/sweeps.md explains each key.
type spec struct {
	Title       string                `toml:"title"`
	TimeLimit   any                   `toml:"time_limit"`
	MemoryLimit string                `toml:"memory_limit"`
	Seeds       []int                 `toml:"seeds"`
	Options     []string              `toml:"options"`
	Engines     []string              `toml:"engines"`
	Baseline    string                `toml:"baseline"`
	Definitions map[string]engineSpec `toml:"engine"`
	Problems    []problemSpec         `toml:"problem"`
	Slurm       slurmSpec             `toml:"slurm"`

	file   string
	places map[string]clingo.Position
}

type engineSpec struct {
	Engine             string         `toml:"engine"`
	Flags              []string       `toml:"flags"`
	Command            []string       `toml:"command"`
	ExitCodes          map[string]int `toml:"exit_codes"`
	IgnoresConstraints bool           `toml:"ignores_constraints"`
}

type problemSpec struct {
	Name        string         `toml:"name"`
	Encoding    []string       `toml:"encoding"`
	Instances   []string       `toml:"instances"`
	Constraints []string       `toml:"constraints"`
	Horizons    []any          `toml:"horizons"`
	Constants   map[string]any `toml:"constants"`
	Options     []string       `toml:"options"`
	Engines     []string       `toml:"engines"`
}

type slurmSpec struct {
	Options  []string `toml:"options"`
	MaxTasks int      `toml:"max_tasks"`
}

func parseSpec(file, text string) (*spec, error) {
	s := &spec{file: file}
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(s)
	var unknown *toml.StrictMissingError
	var malformed *toml.DecodeError
	switch {
	case errors.As(err, &unknown):
		first := unknown.Errors[0]
		return nil, diagnostic.Errorf(s.placeOf(&first), "unknown key %q; here there are %s",
			strings.Join(first.Key(), "."), strings.Join(keysBeside(first.Key()), ", "))
	case errors.As(err, &malformed):
		place := s.placeOf(malformed)
		// The library names only the first byte of such a character, as if it were Latin-1.
		if character := characterAt(text, place); character >= utf8.RuneSelf && character != utf8.RuneError {
			return nil, diagnostic.Errorf(place, "the character %q (%U) can only stand in a string or a comment", character, character)
		}
		return nil, diagnostic.Errorf(place, "%s", reword(malformed))
	case err != nil:
		return nil, s.errorf("", "%s", reword(err))
	}
	s.places = locateKeys(file, text)
	return s, nil
}

func (s *spec) placeOf(err *toml.DecodeError) clingo.Position {
	line, column := err.Position()
	return clingo.Position{File: s.file, Line: line, Column: column}
}

func characterAt(text string, place clingo.Position) (character rune) {
	if lines := strings.Split(text, "\n"); 0 < place.Line && place.Line <= len(lines) && 0 < place.Column {
		line := lines[place.Line-1]
		character, _ = utf8.DecodeRuneInString(line[min(place.Column-1, len(line)):])
	}
	return character
}

// keysBeside lists the keys of the table that has a key.
func keysBeside(key toml.Key) (names []string) {
	table := reflect.TypeFor[spec]()
	if len(key) > 1 {
		switch key[0] {
		case "engine":
			table = reflect.TypeFor[engineSpec]()
		case "problem":
			table = reflect.TypeFor[problemSpec]()
		case "slurm":
			table = reflect.TypeFor[slurmSpec]()
		}
	}
	for _, field := range reflect.VisibleFields(table) {
		if field.IsExported() {
			names = append(names, field.Tag.Get("toml"))
		}
	}
	return names
}

// reword names the expected type as the spec's author would, not as Go does.
func reword(err error) string {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	match := regexp.MustCompile(`^cannot (?:decode TOML|store an?) (.+?) in(?:to)? .*?(\S+)$`).FindStringSubmatch(message)
	if match == nil {
		return message
	}
	expected, known := map[string]string{
		"string": "a string in quotes", "int": "a whole number", "bool": "true or false",
		"[]string": `a list of strings, such as ["a", "b"]`, "[]int": "a list of numbers, such as [1, 2]", "{}": "a list, such as [1, 2]",
	}[match[2]]
	if !known {
		expected = "a table of the form [[problem]], [engine.NAME] or { key = value }"
	}
	return fmt.Sprintf("expected %s, but found a TOML %s", expected, match[1])
}

// locateKeys maps paths such as "problem.0.horizons" to their places in a valid document.
func locateKeys(file, text string) map[string]clingo.Position {
	places, counts, table := map[string]clingo.Position{}, map[string]int{}, ""
	var parser unstable.Parser
	for parser.Reset([]byte(text)); parser.NextExpression(); {
		expression := parser.Expression()
		var parts []string
		var start unstable.Position
		for keys := expression.Key(); keys.Next(); {
			if parts = append(parts, string(keys.Node().Data)); len(parts) == 1 {
				start = parser.Shape(keys.Node().Raw).Start
			}
		}
		path := strings.Join(parts, ".")
		switch expression.Kind {
		case unstable.ArrayTable:
			counts[path]++
			path += "." + strconv.Itoa(counts[path]-1)
			table = path + "."
		case unstable.Table:
			table = path + "."
		default:
			path = table + path
		}
		places[path] = clingo.Position{File: file, Line: start.Line, Column: start.Column}
	}
	return places
}

// errorf returns an error at a key or, if that is not written, at the table around it.
func (s *spec) errorf(key, format string, arguments ...any) error {
	for ; key != ""; key = key[:max(0, strings.LastIndexByte(key, '.'))] {
		if place, found := s.places[key]; found {
			return diagnostic.Errorf(place, format, arguments...)
		}
	}
	return diagnostic.Errorf(clingo.Position{File: s.file, Line: 1, Column: 1}, format, arguments...)
}

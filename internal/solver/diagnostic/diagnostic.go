package diagnostic

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// Errorf returns an error at a place, which is left out if it is unknown.
func Errorf(at clingo.Position, format string, arguments ...any) error {
	return errors.New(message(at, "error", format, arguments))
}

// Infof returns a warning, under clingo's name for one.
func Infof(at clingo.Position, format string, arguments ...any) string {
	return message(at, "info", format, arguments)
}

func message(at clingo.Position, severity, format string, arguments []any) string {
	place := "delingo"
	if at.File != "" {
		place = at.String()
	}
	return fmt.Sprintf("%s: %s: %s", place, severity, fmt.Sprintf(format, arguments...))
}

var (
	rangeEnd   = regexp.MustCompile(`(?m)^(.*?:\d+:\d+)-\d+(?::\d+)?(: (?:error|warning|info|note):)`)
	siteNumber = regexp.MustCompile(`(&[dt]el\([^{]*),\d+\)\{`)
	worded     = regexp.MustCompile(`^.*: error: `)
)

// Tidy cuts the ranges in one of clingo's messages down to where they begin,
// and drops the site numbers that rewriting has given to temporal atoms.
func Tidy(message string) string {
	return siteNumber.ReplaceAllString(rangeEnd.ReplaceAllString(message, "$1$2"), "$1){")
}

// Describe returns any error in the form that users see.
func Describe(err error) string {
	text := Tidy(err.Error())
	const hint = "\nif the atom is another theory's, such as clingo-dl's, give --theory, or theories= in Python"
	if strings.Contains(text, "no definition found for theory atom") && !strings.Contains(text, hint) {
		text += hint
	}
	if worded.MatchString(text) {
		return text
	}
	return "delingo: error: " + text
}

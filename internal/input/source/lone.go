package source

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// LoneFormula is a formula of &del, or a whole &del{...} or &tel{...}, that is given without a program.
type LoneFormula string

var wholeAtom = regexp.MustCompile(`^\s*&[dt]el\s*\{`)

// Text returns a constraint that requires the formula. That starts on line 2, so that its columns stay as they are.
func (f LoneFormula) Text() string {
	if wholeAtom.MatchString(string(f)) {
		return ":- not\n" + string(f) + "\n."
	}
	return ":- not &del{(\n" + string(f) + "\n)}."
}

var placeInText = regexp.MustCompile(`(?m)^` + textName + `:(\d+):(\d+)`)

// Locate moves the places in an error from [LoneFormula.Text] to the formula.
func (f LoneFormula) Locate(err error) error {
	if err == nil || !placeInText.MatchString(err.Error()) {
		return err
	}
	lines := strings.Split(string(f), "\n")
	return errors.New(placeInText.ReplaceAllStringFunc(err.Error(), func(place string) string {
		numbers := placeInText.FindStringSubmatch(place)
		switch line, _ := strconv.Atoi(numbers[1]); {
		case line == 1:
			return "<formula>:1:1"
		case line > len(lines)+1:
			return fmt.Sprintf("<formula>:%d:%d", len(lines), len(lines[len(lines)-1])+1)
		default:
			return fmt.Sprintf("<formula>:%d:%s", line-1, numbers[2])
		}
	}))
}

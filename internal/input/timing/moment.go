package timing

import (
	"regexp"
	"strconv"
	"strings"
)

// moment is a term of the form "name + offset", or a number if the name is empty.
type moment struct {
	name   string
	offset int
}

func (m moment) isVariable() bool {
	name := strings.TrimLeft(m.name, "_'")
	return name != "" && 'A' <= name[0] && name[0] <= 'Z'
}

// horizonName stands for the horizon in a moment, whatever its constant is called. No program can write it.
const horizonName = "#horizon"

// vocabulary has the constants that may occur in a moment.
type vocabulary struct {
	// values has those that are numbers, and those that follow the horizon.
	values map[string]moment
	// horizon lists the latter, and varying also the constants that are defined by them.
	horizon, varying []string
	definitions      map[string]string
}

var numericDefinition = regexp.MustCompile(`^ ?(?:#const [\w']+ = )?(-?\d{1,8})\.?$`)

func newVocabulary(kind Kind, constants Constants, outlines []*outline) *vocabulary {
	v := &vocabulary{values: map[string]moment{}, definitions: constants.definitions(outlines)}
	for name, text := range v.definitions {
		if given, ok := constants.Given[name]; ok && !strings.Contains(text, "[override]") {
			text = given
		}
		if match := numericDefinition.FindStringSubmatch(text); match != nil {
			value, _ := strconv.Atoi(match[1])
			v.values[name] = moment{offset: value}
		}
	}
	if kind == Fixed {
		// The second name is the paper's lambda.
		for excess, name := range constants.Horizon {
			v.values[name] = moment{horizonName, excess}
		}
		v.horizon, v.varying = constants.Horizon, dependents(v.definitions, constants.Horizon...)
	}
	return v
}

var (
	summand      = regexp.MustCompile(`^(?:\d{1,8}\b|[_']*[A-Za-z][\w']*|_)`)
	intervalText = regexp.MustCompile(`^\((.+)\.\.(.+)\)$`)
)

// parse reads the printed form of a sum of numbers, constants and at most one other name, such as "((T-1)+delay)".
func (v *vocabulary) parse(term string) (sum moment, ok bool) {
	signs, sign := []int{1}, 1
	for expectsOperand := true; term != ""; {
		length := 1
		switch word := summand.FindString(term); {
		case term[0] == '-':
			sign, expectsOperand = -sign, true
		case term[0] == '+':
			expectsOperand = true
		case term[0] == '(' && expectsOperand:
			signs, sign = append(signs, sign*signs[len(signs)-1]), 1
		case term[0] == ')' && len(signs) > 1 && !expectsOperand:
			signs = signs[:len(signs)-1]
		case word != "" && expectsOperand:
			part, known := v.values[word]
			if number, err := strconv.Atoi(word); err == nil {
				part.offset = number
			} else if !known {
				part.name = word
			}
			if sign *= signs[len(signs)-1]; part.name != "" && (sum.name != "" || sign < 0) {
				return sum, false
			}
			sum = moment{sum.name + part.name, sum.offset + sign*part.offset}
			length, sign, expectsOperand, ok = len(word), 1, false, true
		default:
			return sum, false
		}
		term = term[length:]
	}
	return sum, ok && len(signs) == 1
}

// relation compares two moments. Its operator is one of <, <=, = and !=.
type relation struct {
	left     moment
	operator string
	right    moment
}

func (r relation) holds(value func(name string) int) bool {
	left, right := value(r.left.name)+r.left.offset, value(r.right.name)+r.right.offset
	return map[string]bool{"<": left < right, "<=": left <= right, "=": left == right, "!=": left != right}[r.operator]
}

// relations returns what a comparison says, if it only compares moments. "T = 0..horizon" gives two.
func (v *vocabulary) relations(link comparison) ([]relation, bool) {
	if link.relation == "=" && intervalText.MatchString(link.left) {
		link.left, link.right = link.right, link.left
	}
	left, ok := v.parse(link.left)
	if interval := intervalText.FindStringSubmatch(link.right); interval != nil && link.relation == "=" {
		from, fromOK := v.parse(interval[1])
		to, toOK := v.parse(interval[2])
		return []relation{{from, "<=", left}, {left, "<=", to}}, ok && fromOK && toOK
	}
	right, rightOK := v.parse(link.right)
	return []relation{{left, link.relation, right}}, ok && rightOK
}

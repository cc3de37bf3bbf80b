package theory

import "strings"

// No operator is longer than ".>?".
const maxOperatorLength = 3

// SplitOperators splits what clingo's lexer takes for one operator, such as
// ";;&", into the theory's operators, preferring long ones. After an operand
// the first is binary; all others are unary. It never cuts through an operator
// of another notation, which the user is more likely to mean.
func SplitOperators(theory, run string, afterOperand bool) (operators []string, err error) {
	// lengths[i] is the length of the operator at i in a split of run[i:], and longest[i] that of any operator there.
	lengths, longest := make([]int, len(run)), make([]int, len(run))
	for start := len(run) - 1; start >= 0; start-- {
		for end := min(start+maxOperatorLength, len(run)); end > start && lengths[start] == 0; end-- {
			if _, known := priority(theory, run[start:end], start > 0 || !afterOperand); known {
				if longest[start] = max(longest[start], end-start); end == len(run) || lengths[end] > 0 {
					lengths[start] = end - start
				}
			}
		}
	}
	// Without a split this still goes as far as it can, to find the operator to blame.
	for start := 0; start < len(run); {
		length, binary := lengths[start], afterOperand && start == 0
		if length == 0 {
			length = longest[start]
		}
		if foreign := foreignPrefix(theory, run[start:], binary); len(foreign) > length {
			return nil, Misspelling(theory, foreign, binary)
		}
		if length == 0 {
			return nil, unknownOperator(theory, run, afterOperand)
		}
		operators = append(operators, run[start:start+length])
		start += length
	}
	return operators, nil
}

var foreignByRole = map[string]map[bool][]string{
	Del: {false: foreignOperators(Del, false), true: foreignOperators(Del, true)},
	Tel: {false: foreignOperators(Tel, false), true: foreignOperators(Tel, true)},
}

// foreignPrefix returns the longest operator of another notation that a run starts with.
func foreignPrefix(theory, run string, afterOperand bool) (found string) {
	for _, spelling := range foreignByRole[theory][afterOperand] {
		if len(spelling) > len(found) && strings.HasPrefix(run, spelling) {
			found = spelling
		}
	}
	return found
}

package sweep

import (
	"fmt"
	"slices"
	"strings"
)

// Answer says what a run found, such as "sat at horizon 26", or how else it ended.
func (r Record) Answer() string {
	answer := string(r.Verdict)
	if r.Shortest != nil {
		answer += fmt.Sprintf(" at horizon %d", *r.Shortest)
	}
	if r.Models != nil {
		answer += fmt.Sprintf(" with model count %d", *r.Models)
	}
	if r.Optimum != nil {
		answer += fmt.Sprintf(" with optimum %v", r.Optimum)
	}
	return answer
}

func (r Record) decides() bool { return r.Verdict == Satisfiable || r.Verdict == Unsatisfiable }

func differ[T comparable](a, b *T) bool { return a != nil && b != nil && *a != *b }

// contradicts reports whether one of two runs must be wrong.
func (h *Header) contradicts(a, b Record) bool {
	if a.Case != b.Case || !a.decides() || !b.decides() || h.IgnoresConstraints(a.Engine) != h.IgnoresConstraints(b.Engine) {
		return false
	}
	return a.Verdict != b.Verdict || differ(a.Shortest, b.Shortest) || differ(a.Models, b.Models) ||
		a.Optimum != nil && b.Optimum != nil && !slices.Equal(a.Optimum, b.Optimum)
}

// Disagreements has a line for each case on which two runs contradict each other.
func (r *Results) Disagreements() (lines []string) {
	var cases []Case
	runs := map[Case][]Record{}
	for _, record := range r.Records {
		if runs[record.Case] = append(runs[record.Case], record); len(runs[record.Case]) == 1 {
			cases = append(cases, record.Case)
		}
	}
	for _, c := range cases {
		if line := r.disagreement(runs[c]); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// disagreement describes the runs of one case that contradict another, or returns "".
func (h *Header) disagreement(runs []Record) string {
	var answers []string
	sides := map[string][]string{}
	for _, record := range runs {
		if slices.ContainsFunc(runs, func(other Record) bool { return h.contradicts(record, other) }) {
			answer := record.Answer()
			if sides[answer] = append(sides[answer], record.contestant()); len(sides[answer]) == 1 {
				answers = append(answers, answer)
			}
		}
	}
	if len(answers) == 0 {
		return ""
	}
	for i, answer := range answers {
		answers[i] = answer + " by " + strings.Join(sides[answer], ", ")
	}
	return runs[0].Case.String() + ": " + strings.Join(answers, "; but ")
}

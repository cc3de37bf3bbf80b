package sweep

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"
)

// maxMessage bounds what a record keeps of a failed run's standard error.
const maxMessage = 300

// solverOutput is the part of clingo's JSON, with delingo's additions, that is recorded.
type solverOutput struct {
	Solver, Result string
	Horizon        *int
	// Shortest is false if sat could not show that its witness is.
	Shortest *bool
	Models   struct {
		Number *int64
		More   string
		Costs  []int64
	}
	Time  struct{ Total, Translate, Ground, Solve *float64 }
	Stats struct {
		Core    struct{ Choices, Conflicts *float64 }
		LP      struct{ Rules struct{ Original *float64 } }
		Problem struct{ Constraints struct{ Sum *float64 } }
		Delingo struct{ States, Transitions, Construction *float64 }
	}
}

var resultWords = map[string]Verdict{
	"SATISFIABLE": Satisfiable, "OPTIMUM FOUND": Satisfiable, "UNSATISFIABLE": Unsatisfiable, "UNKNOWN": Unknown,
}

// readOutput understands clingo's JSON, and the result line of its text.
func readOutput(stdout []byte) (output solverOutput) {
	if !bytes.HasPrefix(stdout, []byte("{")) {
		if start := bytes.Index(stdout, []byte("\n{")); start >= 0 && json.Valid(stdout[start:]) {
			stdout = stdout[start:]
		}
	}
	// A field of an unexpected type is skipped, and the rest is still of use.
	if _ = json.Unmarshal(stdout, &output); output.Result != "" {
		return output
	}
	for line := range bytes.Lines(stdout) {
		if word := bytes.TrimSpace(line); resultWords[string(word)] != "" {
			output.Result = string(word)
		}
	}
	return output
}

func (r run) record(end ending) Record {
	output := readOutput(end.stdout)
	record := Record{
		Key: r.Key, Verdict: cmp.Or(end.exceeded, r.verdict(end, output)), Solver: output.Solver, Statistics: output.statistics(),
		Time: end.elapsed.Round(time.Microsecond).Seconds(), CPU: end.cpu.Seconds(), Memory: end.memory,
	}
	switch {
	case record.Verdict == Failed:
		record.Message = end.failure()
	case record.Verdict != Satisfiable:
	case output.Result == "OPTIMUM FOUND":
		record.Optimum = output.Models.Costs
	case output.Models.More == "no" && len(output.Models.Costs) == 0:
		record.Models = output.Models.Number
	}
	searched := r.Horizon == "" || strings.Contains(r.Horizon, "..")
	if record.Verdict == Satisfiable && searched && (output.Shortest == nil || *output.Shortest) {
		record.Shortest = output.Horizon
	}
	return record
}

func (r run) verdict(end ending, output solverOutput) Verdict {
	if !end.status.Exited() {
		return Failed
	}
	code, printed := end.status.ExitStatus(), resultWords[output.Result]
	if r.ExitCodes != nil {
		for verdict, its := range r.ExitCodes {
			if code == its {
				return Verdict(verdict)
			}
		}
		return Failed
	}
	byCode := map[int]Verdict{10: Satisfiable, 30: Satisfiable, 20: Unsatisfiable}[code]
	switch {
	case code == 0:
		return cmp.Or(printed, Done)
	case byCode != "" && (printed == "" || printed == byCode):
		return byCode
	// An interrupted solver may have been short of the optimum, or of all models.
	case (code == 1 || code == 11) && printed != "":
		return Unknown
	}
	return Failed
}

func (o solverOutput) statistics() map[string]float64 {
	// clingo does not time grounding, but does little else besides solving.
	if o.Time.Ground == nil && o.Time.Total != nil && o.Time.Solve != nil {
		rest := max(0, *o.Time.Total-*o.Time.Solve)
		o.Time.Ground = &rest
	}
	statistics := map[string]float64{}
	for name, value := range map[string]*float64{
		Translation: o.Time.Translate, Grounding: o.Time.Ground, Solving: o.Time.Solve,
		Choices: o.Stats.Core.Choices, Conflicts: o.Stats.Core.Conflicts,
		Rules: o.Stats.LP.Rules.Original, Constraints: o.Stats.Problem.Constraints.Sum,
		States: o.Stats.Delingo.States, Transitions: o.Stats.Delingo.Transitions, Construction: o.Stats.Delingo.Construction,
	} {
		if value != nil {
			statistics[name] = *value
		}
	}
	return statistics
}

// failure quotes the first line that reports an error or, without one, the last.
func (e ending) failure() string {
	cause := fmt.Sprintf("exit code %d", e.status.ExitStatus())
	if e.status.Signaled() {
		cause = fmt.Sprintf("signal %d (%s)", int(e.status.Signal()), e.status.Signal())
	}
	lines := strings.Split(strings.TrimSpace(string(e.stderr)), "\n")
	line := lines[len(lines)-1]
	if i := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "error: ") }); i >= 0 {
		line = lines[i]
	}
	if line == "" {
		return cause
	}
	return cause + ": " + strings.ToValidUTF8(line[:min(len(line), maxMessage)], "?")
}

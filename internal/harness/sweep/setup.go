package sweep

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/pkg/solve"
)

// Setup is the software and the machine of a run.
type Setup struct {
	Delingo string `json:"delingo"`
	Commit  string `json:"commit,omitempty"`
	// Build is a digest of the program, which tells builds of one version apart.
	Build     string `json:"build"`
	Clingo    string `json:"clingo"`
	Host      string `json:"host"`
	System    string `json:"system"`
	Processor string `json:"processor"`
	Cores     int    `json:"cores"`
	Memory    int64  `json:"memory"`
	// Jobs is how many runs the sweep made at once, or 0 if Slurm decided that.
	Jobs int `json:"jobs"`
}

func currentSetup(jobs int) Setup {
	major, minor, revision := clingo.Version()
	setup := Setup{
		Delingo: solve.Version, Clingo: fmt.Sprintf("%d.%d.%d", major, minor, revision),
		System: runtime.GOOS + "/" + runtime.GOARCH, Cores: runtime.NumCPU(), Jobs: jobs,
	}
	setup.Host, _ = os.Hostname()
	setup.Processor, setup.Memory = hardware()
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				setup.Commit = setting.Value[:min(12, len(setting.Value))]
			}
		}
	}
	return setup
}

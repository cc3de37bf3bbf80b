package sweep

import (
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const (
	maxRSSUnit = 1
	// memoryInterval is long, as each reading starts a process.
	memoryInterval = 500 * time.Millisecond
)

func processAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// memoryGauge returns a function that adds up the resident memory of a process group.
func memoryGauge(group int) func() int64 {
	return func() (total int64) {
		table, _ := exec.Command("ps", "-A", "-o", "pgid=", "-o", "rss=").Output()
		for line := range strings.Lines(string(table)) {
			if fields := strings.Fields(line); len(fields) == 2 && fields[0] == strconv.Itoa(group) {
				kilobytes, _ := strconv.ParseInt(fields[1], 10, 64)
				total += kilobytes * 1024
			}
		}
		return total
	}
}

func hardware() (processor string, memory int64) {
	processor, _ = syscall.Sysctl("machdep.cpu.brand_string")
	size, _ := exec.Command("sysctl", "-n", "hw.memsize").Output()
	memory, _ = strconv.ParseInt(strings.TrimSpace(string(size)), 10, 64)
	return processor, memory
}

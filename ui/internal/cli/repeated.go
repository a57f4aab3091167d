package cli

import (
	"strings"

	"github.com/spf13/cobra"
)

// repeated is the value of a flag that may be given many times. It stands in for pflag's stringArray, which fills a
// 4 kB buffer for each flag of each command at every start.
type repeated []string

func (r *repeated) Set(value string) error {
	*r = append(*r, value)
	return nil
}

func (r *repeated) String() string { return strings.Join(*r, " ") }

// Type is the name by which completion knows a flag that may come again.
func (*repeated) Type() string { return "stringArray" }

// repeatedValues returns what a command was given for such a flag, or nil if it has no such flag.
func repeatedValues(c *cobra.Command, name string) []string {
	flag := c.Flag(name)
	if flag == nil {
		return nil
	}
	return *flag.Value.(*repeated)
}

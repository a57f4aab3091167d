package cli

import (
	"bytes"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"overhaul/presets"
)

func init() { commands = append(commands, presetsCommand) }

func presetsCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "presets [NAME]",
		Short:   "List the presets, or print one as a commented file to start from",
		Example: examples("presets", "presets coupler > mine.toml"),
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			var out bytes.Buffer
			if len(args) == 0 {
				table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
				for _, name := range presets.Names() {
					fmt.Fprintf(table, "%s\t%s\n", name, presets.About(name)[0])
				}
				table.Flush()
				return output{}.send(a, out.Bytes())
			}
			scenario, err := presets.Load(args[0])
			if err != nil {
				return err
			}
			for _, line := range presets.About(args[0]) {
				fmt.Fprintf(&out, "# %s\n", line)
			}
			out.WriteByte('\n')
			return output{}.send(a, append(out.Bytes(), scenario.Annotated()...))
		},
	}
}

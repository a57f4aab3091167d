package cli

import (
	"bytes"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"overhaul/presets"
)

func init() { commands = append(commands, examplesCommand) }

func examplesCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "examples [NAME]",
		Short:   "List the simulated tables of records, or print one to try fit on",
		Example: examples("examples", "examples bearings > bearings.csv"),
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 1 {
				data, err := presets.Table(args[0])
				if err != nil {
					return err
				}
				return output{}.send(a, data)
			}
			var out bytes.Buffer
			table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
			for _, name := range presets.TableNames() {
				data, _ := presets.Table(name)
				fmt.Fprintf(table, "%s\t%s\n", name, data[:bytes.IndexAny(data, ":\n")])
			}
			table.Flush()
			return output{}.send(a, out.Bytes())
		},
	}
}

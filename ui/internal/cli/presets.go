package cli

import (
	"bytes"
	"fmt"

	"github.com/spf13/cobra"

	"overhaul/presets"
)

func presetsCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "presets [NAME]",
		Short:   "List the presets, or print one as a commented file to start from",
		Example: examples("presets", "presets coupler > mine.toml"),
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				firstLine := func(name string) (string, error) { return presets.About(name)[0], nil }
				return output{}.list(a, presets.Names(), firstLine)
			}
			scenario, err := presets.Load(args[0])
			if err != nil {
				return err
			}
			var out bytes.Buffer
			for _, line := range presets.About(args[0]) {
				fmt.Fprintf(&out, "# %s\n", line)
			}
			out.WriteByte('\n')
			return output{}.send(a, append(out.Bytes(), scenario.Annotated()...))
		},
	}
}

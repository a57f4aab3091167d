package cli

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/library"
)

func TestACommandOrAFlagThatIsAddedLaterIsShutToVisitors(t *testing.T) {
	reached := false
	defer func(before []func(*app) *cobra.Command) { commands = before }(commands)
	reach := func(*cobra.Command, []string) error { reached = true; return nil }
	commands = []func(*app) *cobra.Command{
		func(*app) *cobra.Command { return &cobra.Command{Use: "later", Aliases: []string{"l"}, RunE: reach} },
		func(*app) *cobra.Command {
			c := &cobra.Command{Use: "solve", RunE: reach}
			c.Flags().StringP("path", "p", "", "")
			c.PersistentFlags().Bool("switch", false, "")
			c.AddCommand(&cobra.Command{Use: "deeper", RunE: reach})
			return c
		},
	}
	for _, line := range []string{"later", "l", "solve --path x", "solve -px", "solve --switch", "solve deeper", "solve"} {
		var out strings.Builder
		env := Env{Stdout: &out, Stderr: &out, Getenv: func(string) string { return "" }, Library: library.Local{}, Confined: true}
		if status := Run(t.Context(), env, strings.Fields(line)); reached != (line == "solve") || (status == 0) != reached {
			t.Errorf("%s: exit %d: %s", line, status, &out)
		}
	}
}

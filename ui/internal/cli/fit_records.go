package cli

import (
	"cmp"
	"context"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/fitting"
)

func init() { fitSources = append(fitSources, fitFromRecords) }

func fitFromRecords(a *app, c *cobra.Command) fitSource {
	var db database
	var which choice
	db.readingFlags(c)
	which.flags(c)
	return fitSource{
		given: func() bool { return which.given() || db != database{} },
		fit: func(ctx context.Context, options fitting.Options) (outcome *fitting.Outcome, err error) {
			if !which.given() {
				return nil, usagef("say what to fit from the records, with --asset NAME or --class CLASS")
			}
			err = db.use(c, a, func(o opened) error {
				assets, err := o.Assets(ctx, which.Selection)
				if err == nil {
					outcome, err = o.Fit(ctx, cmp.Or(strings.Join(which.Assets, ", "), which.Class), assets, options)
				}
				return err
			})
			return outcome, err
		},
	}
}

package forecasting

import (
	"testing"

	"overhaul/model/sheet"
)

func TestALimitIsOnTheScaleOfTheReadings(t *testing.T) {
	const wear = "30% 35% 40% 45% 50% 55% 60% 65%"                // 80% on day 11
	const tread = "16/32 15/32 7/16 13/32 12/32 11/32 10/32 9/32" // 6/32 on day 11
	const small = "0.3% 0.35% 0.4% 0.45% 0.5% 0.55% 0.6% 0.65%"
	checkFirstLines(t, []trial{
		{table: daily("Wear", wear), alarm: 80, want: onDay11},
		{table: daily("Wear", wear), alarm: 0.8, want: onDay11 + "…The alarm of 0.8 is taken as 80%."},
		{table: daily("Wear (%)", wear), alarm: 80, want: onDay11},
		{table: daily("Wear", wear), alarm: 1.1, want: "Act by…at day 17 ("},
		{table: daily("Wear", small), alarm: 0.8, want: onDay11},
		{table: daily("Wear", small), alarm: 0.5, want: "Act now.…taken as 0.5%, and not as 50%."},
		{table: daily("Wear", "30% 35 0.4 45% 50% 55% 60% 65%"), alarm: 80, want: onDay11},
		{table: daily("Wear,Limit", wear, "80%"), want: onDay11},
		{table: daily("Wear,Limit", wear, "80"), want: onDay11},
		{table: daily("Wear,Limit", wear, "0.8"), want: onDay11},
		{table: daily("Wear,Limit", "30 35 40 45 50 55 60 65", "80%"), want: onDay11},
		{table: daily("Wear,Limit", "0.3 0.35 0.4 0.45 0.5 0.55 0.6 0.65", "80%"), want: onDay11},
		{table: daily("Wear (mm),Limit", rising, "80%"), want: "…the limit is in %, and the readings are in mm"},
		{table: daily("Wear,Vibration", wear, level), alarm: 80, want: "Wear: " + onDay11},
		{table: daily("Efficiency", "90% 89% 88% 87% 86% 85%"), alarm: 80, want: onDay11},
		{table: daily("Tread", tread), alarm: 6, want: onDay11},
		{table: daily("Tread", tread), alarm: 0.1875, want: onDay11},
		{table: daily("Tread,Minimum", tread, "6/32"), want: onDay11},
		{table: daily("Tread", "9/16 8/16 7/16 6/16"), alarm: 4, want: "asks"},
	})
}

func TestPercentagesAreExact(t *testing.T) {
	got := summary(t, "day,Wear\n1,57%\n2,58.1%\n", sheet.Options{}, SeriesChoice{})
	if got != "t: Wear, % [1 2] [57 58.1]" {
		t.Errorf("got %q", got)
	}
}

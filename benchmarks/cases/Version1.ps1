# The SDSS relations against version 1.0, which is built from this repository's history: their rates, and their redshifts.
[string] $commit = 'a26060d'
git -C $Root cat-file -e $commit 2>$null
if (-not $env:PHOTOZ_DATA -or $LASTEXITCODE) { return "  Skipped: needs PHOTOZ_DATA, and a clone that has the commit $commit." }

Invoke-Native git -C $Root archive --output "$Scratch/version1.zip" $commit
Expand-Archive "$Scratch/version1.zip" "$Scratch/version1" -ProgressAction Ignore
Invoke-Pwsh -File "$Scratch/version1/build.ps1" Build
[hashtable] $modules = @{ old = "$Scratch/version1/module/PhotoZ.psd1"; new = $Manifest }
[string] $catalog = Get-RepeatedCatalog "$env:PHOTOZ_DATA/dr5-test.csv" 3000000 dr5.fits

foreach ($relation in 'SdssDr5Mixture', 'SdssDr5') {
    $rounds = foreach ($round in 1..7) {
        [double] $old, [double] $new = 'old', 'new' | ForEach-Object { Measure-FileRate $relation $catalog "$Scratch/redshifts.fits" $modules[$_] }
        [pscustomobject]@{ Rate = $new; Ratio = $new / $old }
    }
    New-Figure "$relation, FITS to FITS" (Get-Median $rounds.Rate) 'rows/s' N0
    New-Figure '  against version 1.0' (Get-Median $rounds.Ratio) 'times the rate'
    New-Figure '  in the worst round' ([Linq.Enumerable]::Min([double[]] $rounds.Ratio)) 'times the rate'

    [object[]] $before, [object[]] $after = 'old', 'new' | ForEach-Object {
        $null = Measure-FileRate $relation "$env:PHOTOZ_DATA/dr5-test.csv" "$Scratch/$_.csv" $modules[$_]
        , (Import-Csv "$Scratch/$_.csv").ZPhot
    }
    New-Figure '  the same ZPhot' (100 * (0..($before.Count - 1)).Where{ $before[$_] -eq $after[$_] }.Count / $before.Count) '% of dr5-test' N3
}

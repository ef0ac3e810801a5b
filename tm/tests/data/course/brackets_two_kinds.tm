// Accepts properly nested words of round and square brackets, such as ([])[].
accept: ok
go ) -> round x L
go ] -> square x L
go _ -> end _ L
go * -> go * R
round x -> round x L
round ( -> home x L
square x -> square x L
square [ -> home x L
home _ -> go _ R
home * -> home * L
end x -> end x L
end _ -> ok _ S

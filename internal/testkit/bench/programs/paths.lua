local N, graph = 350, {}

local function shorten(d, n)
  for k = 1, n do
    for i = 1, n do
      for j = 1, n do
        local through = d[i][k] + d[k][j]
        if through < d[i][j] then d[i][j] = through end
      end
    end
  end
end

local seed, total = 1, 0
for i = 1, N do
  graph[i] = {}
  for j = 1, N do
    seed = seed * 421 % 1000003
    graph[i][j] = seed % 1000 + 1
  end
end
shorten(graph, N)
for i = 1, N do
  for j = 1, N do total = total + graph[i][j] end
end
print(total)

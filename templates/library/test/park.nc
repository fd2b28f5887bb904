L my-library-park.nc
M30

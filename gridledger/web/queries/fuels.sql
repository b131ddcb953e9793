select fuel, name from fuels

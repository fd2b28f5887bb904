%end-erosion
; Uncouples the orbit channel, if it is coupled, and the escape channel. The radius must be 0.

$IF NOT [EXIST[V.P.Sinker.Eroding] AND V.P.Sinker.Eroding]
  #ERROR [ID=906 TEXT="No erosion has begun. Call begin-erosion.nc first."]
$ELSEIF V.P.Sinker.Orbiting
  L end-orbit.nc
$ENDIF

#CHANNEL INTERFACE OFF [ESCAPE WAIT]
#CHANNEL INTERFACE OFF [ESCAPE]
#TRACK CHAN OFF [DYN_CS SUPERIMPOSE]
#MCV_GroupResetForced SYN [CH="CH-Escape" JobID=61004]
#WAIT MC_Status [JobID=61004 MC_DONE]
V.P.Sinker.Eroding = FALSE
M17

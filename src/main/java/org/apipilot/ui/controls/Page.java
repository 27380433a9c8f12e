package org.apipilot.ui.controls;

import javafx.scene.Parent;
import org.apipilot.ui.state.ScreenModel;

/** A screen's nodes with the view model behind them. */
public record Page(Parent root, ScreenModel model) {}
